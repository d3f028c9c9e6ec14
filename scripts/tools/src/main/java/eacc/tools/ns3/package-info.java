/** Compiles and runs the programs of scripts/tools/src/main/cpp, which are built on ns-3. */
@NullMarked
package eacc.tools.ns3;

import org.jspecify.annotations.NullMarked;
