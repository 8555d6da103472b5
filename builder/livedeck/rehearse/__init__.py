"""`livedeck check`: shows every slide in a browser with the network off, and reports the faults."""
