/** Rules on Apache Spark. {@link org.rifjena.spark.RifSpark} is the API. */
@NullMarked
package org.rifjena.spark;

import org.jspecify.annotations.NullMarked;
