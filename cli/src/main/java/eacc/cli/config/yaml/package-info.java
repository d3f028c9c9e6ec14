/** Text files and YAML: encodings, the tree of a file, and the place of each problem. Internal. */
@NullMarked
package eacc.cli.config.yaml;

import org.jspecify.annotations.NullMarked;
