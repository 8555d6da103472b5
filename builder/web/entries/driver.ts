// What `livedeck check` and `livedeck export` do inside a page. They add it before any other script.

import { inspect, rehearse } from "../tools/driver/inspect";
import { heard, listen, takeEnded } from "../tools/driver/listen";
import { clearForPictures, hideNotes, notesText, showNotes } from "../tools/driver/pictures";
import { takeScriptErrors, watchScriptErrors } from "../tools/driver/script-errors";
import { slideText } from "../tools/driver/slide-text";
import { countFragments, scrollOn, show, start, watchSlides } from "../tools/driver/slides";

if (window === top) {
  watchSlides();
  watchScriptErrors();
  Object.assign(globalThis, {
    livedeckDriver: {
      start,
      show,
      countFragments,
      scrollOn,
      inspect,
      rehearse,
      takeScriptErrors,
      clearForPictures,
      showNotes,
      hideNotes,
      notesText,
      slideText,
      listen,
      heard,
      takeEnded,
    },
  });
}
