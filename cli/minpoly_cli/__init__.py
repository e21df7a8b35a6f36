"""The `minpoly` command: arguments, files, tables and plots. Nothing here is a public interface."""
