/**
 * The {@code video} workload: a plug-in that decodes H.264 with JCodec. It uses only the runner's
 * public workload interface, and stays within Android API 21.
 */
@NullMarked
package eacc.video;

import org.jspecify.annotations.NullMarked;
