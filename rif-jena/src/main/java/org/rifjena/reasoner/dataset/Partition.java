package org.rifjena.reasoner.dataset;

import org.rifjena.engine.Engine;
import org.rifjena.reasoner.view.Conclusions;

/** The engine of some graphs that are reasoned over as one, and their conclusions at one moment. */
record Partition(Engine engine, Conclusions conclusions) {}
