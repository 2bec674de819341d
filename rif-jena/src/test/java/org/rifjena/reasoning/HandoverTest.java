package org.rifjena.reasoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HandoverTest {
    @Test
    void aFailingConsumerStopsAnEndlessProducer() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        Consumer<Consumer<Integer>> endless = sink -> {
            try {
                IntStream.iterate(0, i -> i + 1).forEach(sink::accept);
            } finally {
                stopped.countDown();
            }
        };
        assertThatThrownBy(() -> Handover.run(endless, item -> assertThat(item).isLessThan(5000)))
                .isInstanceOf(AssertionError.class);
        assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
    }
}
