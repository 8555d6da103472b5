"""`livedeck export`: each slide as the browser shows it, in a PDF, a PPTX or PNG files."""
