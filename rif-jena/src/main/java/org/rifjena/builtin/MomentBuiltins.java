package org.rifjena.builtin;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.temporal.ChronoField;
import org.apache.jena.graph.Node;
import org.rifjena.value.Datatype;
import org.rifjena.value.Durations;
import org.rifjena.value.Moment;
import org.rifjena.value.Moments;
import org.rifjena.value.Numbers;

/** XPath's functions on dates and times. */
final class MomentBuiltins {
    private MomentBuiltins() {}

    static void addTo(BuiltinTable table) {
        addTo(table, "dateTime", Sort.DATE_TIME);
        addTo(table, "date", Sort.DATE);
        addTo(table, "time", Sort.TIME);
    }

    private static void addTo(BuiltinTable table, String type, Sort sort) {
        Signature one = Signature.of(sort);
        if (sort != Sort.TIME) {
            table.function(
                    "year-from-" + type,
                    one,
                    (a, context) -> Numbers.of(Moment.of(a[0]).year()));
            table.function("month-from-" + type, one, field(ChronoField.MONTH_OF_YEAR));
            table.function("day-from-" + type, one, field(ChronoField.DAY_OF_MONTH));
            shifts(table, type, sort, "yearMonthDuration", Sort.YEAR_MONTH_DURATION);
        }
        if (sort != Sort.DATE) {
            table.function("hours-from-" + type, one, field(ChronoField.HOUR_OF_DAY));
            table.function("minutes-from-" + type, one, field(ChronoField.MINUTE_OF_HOUR));
            table.function("seconds-from-" + type, one, ResultType.DECIMAL, (a, context) -> {
                Moment moment = Moment.of(a[0]);
                return Numbers.of(
                        moment.fraction().add(BigDecimal.valueOf(moment.local().getSecond())));
            });
        }
        shifts(table, type, sort, "dayTimeDuration", Sort.DAY_TIME_DURATION);
        table.function("timezone-from-" + type, one, (a, context) -> {
            var zone = Moment.of(a[0]).zone();
            return zone == null ? null : seconds(BigDecimal.valueOf(zone.getTotalSeconds()));
        });
        table.function(
                "subtract-" + type + "s",
                Signature.of(sort, sort),
                (a, context) -> seconds(
                        Moment.of(a[0]).instant().subtract(Moment.of(a[1]).instant())));
        Comparison.addTo(table, type, sort, Comparison.ALL, Moments::compare);
    }

    private static Computed.Body field(ChronoField field) {
        return (a, context) -> Numbers.of(Moment.of(a[0]).local().get(field));
    }

    private static Node seconds(BigDecimal amount) {
        return Durations.of(Datatype.DAY_TIME_DURATION, amount);
    }

    private static void shifts(BuiltinTable table, String type, Sort sort, String duration, Sort durationSort) {
        Signature signature = Signature.of(sort, durationSort);
        table.function("add-" + duration + "-to-" + type, signature, shift(durationSort, false));
        table.function("subtract-" + duration + "-from-" + type, signature, shift(durationSort, true));
    }

    private static Computed.Body shift(Sort duration, boolean back) {
        return (a, context) -> {
            Moment start = Moment.of(a[0]);
            BigDecimal amount = back ? Durations.amount(a[1]).negate() : Durations.amount(a[1]);
            try {
                return (duration == Sort.YEAR_MONTH_DURATION ? start.plusMonths(amount) : start.plusSeconds(amount))
                        .toNode();
            } catch (DateTimeException tooFine) {
                throw new ValueLimitException("a computed second may have at most 9 decimal places");
            }
        };
    }
}
