/** Durable files: folders on any file system, checksummed snapshots and append-only logs. */
@NullMarked
package org.skerry.internal.storage;

import org.jspecify.annotations.NullMarked;
