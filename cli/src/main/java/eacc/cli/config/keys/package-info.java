/** The one declaration of each setting, which readers, sweeps and schemas all follow. Internal. */
@NullMarked
package eacc.cli.config.keys;

import org.jspecify.annotations.NullMarked;
