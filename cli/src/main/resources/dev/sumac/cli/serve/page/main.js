// Loads the network, and starts the parts of the page.

import {followAddress} from './address.js';
import {ask} from './api.js';
import {byId} from './dom.js';
import {startEvidencePanel} from './evidence-panel.js';
import {startExplainPanel} from './explain-panel.js';
import {startFinder} from './finder.js';
import {count} from './format.js';
import {startGraph} from './graph.js';
import {startInspector} from './inspector.js';
import {startKeyboard} from './keyboard.js';
import {startMapPanel} from './map-panel.js';
import {showNotice} from './notice.js';
import {savePicture} from './picture.js';
import {startPointer} from './pointer.js';
import {state, update} from './state.js';
import {startTabs} from './tabs.js';
import {startTheme} from './theme.js';

async function start() {
  startTheme();
  startTabs();
  byId('size').textContent = 'Laying out the network…';
  const network = /** @type {!Network} */ (await ask('network'));
  document.title = `${network.name} · Sumac`;
  byId('name').textContent = network.name;
  byId('size').textContent = `${count(network.variables.length, 'variable')}, ${count(network.links.length, 'link')}`;
  byId('save').onclick = () => savePicture(network.name);
  update({
    variables: new Map(network.variables.map((variable) => [variable.name, variable])),
    answer: await ask('query', {}),
  });
  await followAddress();
  update({earlier: state.evidence.size > 0 ? state.earlier : null});
  startGraph(network);
  startPointer();
  startKeyboard();
  startFinder();
  startInspector(network);
  startEvidencePanel(network);
  startMapPanel(network);
  startExplainPanel();
}

start()
    .catch((/** ? */ failure) => showNotice('The network cannot be shown', failure.message))
    .finally(() => document.body.setAttribute('aria-busy', false));
