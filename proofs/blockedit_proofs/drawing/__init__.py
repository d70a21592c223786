"""Pictures in SVG: of a run of a protocol, of a matching, and of Partition."""
