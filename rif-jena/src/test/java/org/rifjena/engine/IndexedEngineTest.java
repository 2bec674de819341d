package org.rifjena.engine;

import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Program;

class IndexedEngineTest extends EngineContract {
    @Override
    Engine engine(Program program) {
        return new IndexedEngine(program, 2);
    }
}
