from livedeck.cli import main

raise SystemExit(main())
