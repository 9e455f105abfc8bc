"""Tables as labs have them: CSV, TSV and XLSX, one transmitter a row, with units in the headers."""
