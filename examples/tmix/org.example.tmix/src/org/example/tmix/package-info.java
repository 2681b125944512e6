/** A robust mixture, a criterion and an initializer for genemix. */
package org.example.tmix;
