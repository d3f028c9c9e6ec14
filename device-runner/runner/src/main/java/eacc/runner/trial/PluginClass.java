package eacc.runner.trial;

import java.io.File;

/**
 * Where a plug-in's code is. Internal.
 *
 * @param jar a file of classes or of dex, whose name changes whenever its content does
 */
public record PluginClass(String className, String jar) {
  PluginClass in(File folder) {
    return new PluginClass(className, new File(folder, jar).getPath());
  }
}
