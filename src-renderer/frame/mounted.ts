import type { Component } from 'vue'

const found = import.meta.glob<Component>(
  [
    '../import/ImportDialog.vue',
    '../results/{ResultView,SideBySide,LiveRun}.vue',
    '../experiments/ExperimentsScreen.vue',
  ],
  { eager: true, import: 'default' },
)

/** A feature's component, as soon as its file exists. */
export const mounted = (path: string): Component => found[path] ?? (() => null)
