"""Readers and writers, one file a format. ``files`` picks the right one."""
