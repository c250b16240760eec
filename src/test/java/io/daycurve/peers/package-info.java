/**
 * Daycurve as others meet it: the launcher, the archive and the compose file; the manual's examples; other projects'
 * clients and registries; and a secured cluster. {@code .ci/install} installs what the tests tagged {@code external} need.
 */
package io.daycurve.peers;
