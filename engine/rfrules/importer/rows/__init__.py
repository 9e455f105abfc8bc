"""Turn the rows of a table into transmitters, once each column has one meaning."""
