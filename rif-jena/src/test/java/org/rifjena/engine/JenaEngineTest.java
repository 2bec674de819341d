package org.rifjena.engine;

import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.program.Program;

class JenaEngineTest extends EngineContract {
    @Override
    Engine engine(Program program) {
        return new JenaEngine(program);
    }
}
