package org.rifjena.dataset;

import org.rifjena.engine.Engine;
import org.rifjena.view.Conclusions;

/** The engine of some graphs that are reasoned over as one, and their conclusions at one moment. */
record GraphPartition(Engine engine, Conclusions conclusions) {}
