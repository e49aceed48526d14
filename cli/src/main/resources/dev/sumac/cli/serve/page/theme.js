// Light or dark: as the system has it, until the user chooses.

import {byId} from './dom.js';

export function startTheme() {
  const system = window.matchMedia('(prefers-color-scheme: dark)');
  const root = document.documentElement;
  const isDark = () => (root.getAttribute('data-theme') ?? (system.matches ? 'dark' : 'light')) === 'dark';
  const label = () => {
    byId('theme').textContent = isDark() ? 'Light' : 'Dark';
  };
  const chosen = storage()?.getItem('theme');
  if (chosen) {
    root.setAttribute('data-theme', chosen);
  }
  label();
  system.addEventListener('change', label);
  byId('theme').onclick = () => {
    const theme = isDark() ? 'light' : 'dark';
    root.setAttribute('data-theme', theme);
    label();
    storage()?.setItem('theme', theme);
  };
}

/** @return {?Storage} null if the browser forbids it */
function storage() {
  try {
    return window.localStorage;
  } catch (forbidden) {
    return null;
  }
}
