import { drawPagesInView } from './draw-pages.js';
import { followLinks, markPlaceOnMap, stepThroughNotes } from './navigation.js';
import { chooseOnClick } from './selection.js';

chooseOnClick();
followLinks();
stepThroughNotes();
markPlaceOnMap();
drawPagesInView();
