"""The Reed–Solomon code: power sums of rows for the writer, and decoding for the reader."""
