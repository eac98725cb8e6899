// The index page of the exported course.

import { preferredTheme } from "./dom.js";
import { bindProgress } from "./progress.js";

document.documentElement.dataset.theme = preferredTheme();
bindProgress();
