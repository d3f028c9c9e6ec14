/** The tables of docs/reproduction.md, from the reports that scripts/reproduce leaves. */
@NullMarked
package eacc.tools.reproduce;

import org.jspecify.annotations.NullMarked;
