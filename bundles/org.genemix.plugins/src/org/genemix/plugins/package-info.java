/** Installs, updates and removes a user's plugins with p2, publishes update sites, and writes new plugin projects. */
@NullMarked
package org.genemix.plugins;

import org.jspecify.annotations.NullMarked;
