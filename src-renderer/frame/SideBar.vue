<script setup lang="ts">
import { Monitor, Moon, Plus, Sunny } from '@element-plus/icons-vue'
import { computed } from 'vue'
import { holdsWork, screenSchema } from '../../src-main/contract/project'
import { blankScenario } from '../scenario/blank'
import { useEditor } from '../stores/editor'
import { useProject } from '../stores/project'
import { useRuns } from '../stores/runs'
import { useSession } from '../stores/session'
import ActionMenu, { type Action } from './ActionMenu.vue'
import { addScenarioFile, perform } from './commands'
import { useImporting } from '../stores/importing'
import { SCREENS } from './screens'

const [session, project, editor, runs] = [useSession(), useProject(), useEditor(), useRuns()]
const THEMES = [
  { theme: 'light', label: 'Light theme', icon: Sunny },
  { theme: 'dark', label: 'Dark theme', icon: Moon },
  { theme: 'system', label: 'Theme of the system', icon: Monitor },
] as const

const pending = computed(() => runs.jobs.filter(holdsWork).length)
const additions: Action[] = [
  { label: 'From a spreadsheet…', act: () => useImporting().begin('project') },
  { label: 'From a scenario file…', act: () => addScenarioFile(false) },
  { label: 'Blank scenario', act: () => project.addScenarios([blankScenario()]) },
  ...session.about.examples.map(({ scenario }, at) => ({
    label: `Example: ${scenario.name}`,
    divided: at === 0,
    act: () => project.addScenarios([scenario]),
  })),
]

/** Screens that are about one scenario stay, and turn to this one. */
function select(scenarioId: string): void {
  const { screen } = session.place

  if (screen === 'results') runs.watchedId = null
  else if (screen !== 'experiments') session.go({ screen: 'scenario' })
  session.go({ scenarioId, resultId: null })
}
</script>

<template>
  <aside>
    <div class="row brand"><img src="./logo.svg" alt="" width="26" height="26" />Shelfwise</div>
    <nav aria-label="Screens">
      <template v-for="({ label, icon }, screen) in SCREENS" :key="screen">
        <div v-if="screen === 'scenario'" class="muted caption studies">Studies</div>
        <button
          class="item"
          :aria-current="session.place.screen === screen ? 'page' : undefined"
          :aria-keyshortcuts="`Alt+${screenSchema.options.indexOf(screen) + 1}`"
          @click="perform(screen)"
        >
          <el-icon :size="17" aria-hidden="true"><component :is="icon" /></el-icon>
          <span class="grow">{{ label }}</span>
          <span v-if="screen === 'runs' && pending" class="count">{{ pending }}</span>
        </button>
      </template>
    </nav>
    <nav v-if="project.view" aria-label="Scenarios" class="scenarios">
      <div class="row heading">
        <div class="grow">
          <div class="muted caption">Scenarios in</div>
          <div class="one-line" :title="project.view.name">{{ project.view.name }}</div>
        </div>
        <ActionMenu label="Add a scenario" :icon="Plus" :actions="additions" quiet />
      </div>
      <div class="list">
        <button
          v-for="{ id, scenario } in editor.listed"
          :key="id"
          class="item"
          :title="scenario.name"
          :aria-current="editor.draft?.id === id || undefined"
          @click="select(id)"
        >
          <span class="name">{{ scenario.name || id }}</span>
        </button>
      </div>
    </nav>
    <el-button class="manual-link" link title="F1" @click="perform('manual')">Manual</el-button>
    <div class="row foot">
      <div role="group" aria-label="Theme" class="row themes">
        <button
          v-for="{ theme, label, icon } in THEMES"
          :key="theme"
          class="item"
          :title="label"
          :aria-label="label"
          :aria-pressed="session.theme === theme"
          @click="session.theme = theme"
        >
          <el-icon :size="15" aria-hidden="true"><component :is="icon" /></el-icon>
        </button>
      </div>
      <span class="muted caption">Version {{ session.about.version }}</span>
    </div>
  </aside>
</template>

<style scoped>
aside {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 18px 12px 12px;
  background: var(--el-bg-color);
  border-right: 1px solid var(--el-border-color-light);
}
.brand {
  gap: 10px;
  padding: 0 8px 6px;
  font-size: 17px;
  font-weight: 700;
}
.item {
  display: flex;
  gap: 10px;
  align-items: center;
  width: 100%;
  padding: 9px 10px;
  font-size: 14px;
  color: var(--el-text-color-regular);
  text-align: left;
  cursor: pointer;
  background: none;
  border: 0;
  border-radius: 7px;
  outline-offset: -2px !important;
}
.item:hover,
.item[aria-current='true'] {
  background: var(--el-fill-color);
}
.item[aria-current='page'],
.item[aria-pressed='true'] {
  font-weight: 600;
  color: var(--el-color-primary);
  background: var(--el-color-primary-light-9);
}
.count {
  padding: 0 7px;
  font-size: 12px;
  color: var(--on-accent);
  background: var(--el-color-primary);
  border-radius: 9px;
}
.scenarios {
  display: flex;
  flex-direction: column;
  min-height: 0;
  padding-top: 12px;
  border-top: 1px solid var(--el-border-color-light);
}
.heading {
  gap: 0;
  padding: 0 0 8px 10px;
  font-size: 13px;
  font-weight: 600;
}
.caption {
  font-size: 12px;
  font-weight: 400;
}
.studies {
  padding: 12px 10px 4px;
  margin-top: 8px;
  border-top: 1px solid var(--el-border-color-light);
}
.list {
  overflow: auto;
}
.list .item {
  padding: 7px 10px;
  font-size: 13px;
}
.name {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.foot {
  justify-content: space-between;
  margin-top: auto;
}
.themes {
  gap: 2px;
}
.themes .item {
  padding: 8px;
}
.manual-link {
  align-self: flex-start;
  margin: auto 10px 0;
}
.manual-link + .foot {
  margin-top: 0;
}
</style>
