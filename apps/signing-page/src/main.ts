import { awaitErrand } from './portal/opener.js';
import { showErrand, showStart } from './views/start-view.js';

document.getElementById('served')!.hidden = location.protocol === 'file:';
showStart();
awaitErrand(showErrand);
