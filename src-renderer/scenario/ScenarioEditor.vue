<script setup lang="ts">
import { CaretRight, RefreshLeft, RefreshRight } from '@element-plus/icons-vue'
import { computed, ref, watch, watchEffect } from 'vue'
import type { Scenario } from '../../src-main/contract/scenario'
import { countOf } from '../../src-main/domain/format'
import { unusedName } from '../../src-main/domain/unused-name'
import { call, saveFile } from '../bridge'
import { mistypedFields } from '../controls/mistyped'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import { perform, SCENARIO_FILES } from '../frame/commands'
import { askName, showDeleted } from '../frame/notices'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { outline } from '../frame/wording'
import { useEditor } from '../stores/editor'
import { useProject } from '../stores/project'
import { useRunSettings } from '../stores/run-settings'
import AdviceList from './AdviceList.vue'
import DemandTab from './DemandTab.vue'
import { useScenarioForm } from './form'
import OpeningTab from './OpeningTab.vue'
import RunSettingsTab from './RunSettingsTab.vue'
import ServiceTab from './ServiceTab.vue'
import SupplyTab from './SupplyTab.vue'

/** `holds` matches the scenario's fields that a tab shows; the first match wins. */
const TABS = [
  { label: 'Demand', view: DemandTab, holds: /^(demand|plan)/ },
  { label: 'Supply and costs', view: SupplyTab, holds: /^(supply|costs|days)/ },
  { label: 'Stock and orders', view: OpeningTab, holds: /^opening/ },
  { label: 'Service and plan', view: ServiceTab, holds: /./ },
  { label: 'Run settings', view: RunSettingsTab },
]

const [editor, project] = [useEditor(), useProject()]
const { scenario } = useScenarioForm()
const tab = ref(0)
const tabOf = (field: string): number => TABS.findIndex(({ holds }) => holds?.test(field))
const errorsIn = (at: number): number => editor.problems.filter(({ field }) => tabOf(field) === at).length

watchEffect(() => {
  if (editor.fieldToShow) tab.value = tabOf(editor.fieldToShow)
  editor.fieldToShow = ''
})

// Undo and redo turn to the tab of what they changed, so that no figure changes out of sight.
watch([scenario, () => editor.draft?.future[0]], ([now, redoable], [before, wasRedoable]) => {
  if (redoable !== before && wasRedoable !== now) return
  const fields = Object.keys({ ...before, ...now }) as (keyof Scenario)[]
  const changed = fields.find((key) => key !== 'name' && JSON.stringify(now[key]) !== JSON.stringify(before[key]))
  if (changed) tab.value = tabOf(changed)
})

const status = computed(() => {
  const errors = editor.problems.length + mistypedFields.size
  if (errors) return { text: `${countOf(errors, 'error')} to fix before it is saved`, bad: true }
  if (editor.draft?.problem) return { text: 'Not saved', bad: true }
  return { text: editor.draft?.scenario === editor.draft?.saved ? 'Saved' : 'Saving…', bad: false }
})

async function rename(): Promise<void> {
  const name = await askName('Rename scenario', 'Rename', scenario.value.name)
  if (name) editor.edit((next) => (next.name = name))
}

function duplicate(): Promise<void> {
  const taken = editor.listed.map((draft) => draft.scenario.name)
  const name = unusedName(`${scenario.value.name.slice(0, 480)} copy`, taken)
  return project.addScenarios([{ ...scenario.value, name }], undefined, useRunSettings().options)
}

const exportFile = (): Promise<unknown> =>
  saveFile({ name: `${scenario.value.name}.json`, filters: SCENARIO_FILES }, (file) =>
    call('scenario.writeFile', { file, scenario: scenario.value }),
  )

async function remove(): Promise<void> {
  const [draft, { name }] = [editor.draft!, scenario.value]
  const deleted = await project.inTurn(() => call('scenario.delete', { id: draft.id }))
  await editor.takeFromDisk(draft)
  showDeleted(`the scenario “${name}”`, deleted)
}

const actions = computed<Action[]>(() => [
  { label: 'Rename…', act: rename },
  { label: 'Duplicate', act: duplicate, disabled: editor.problems.length > 0 },
  { label: 'Save as a scenario file…', act: exportFile, disabled: editor.problems.length > 0 },
  { label: 'Delete', act: remove, divided: true },
])
</script>

<template>
  <div class="stack">
    <ScreenHeader :title="scenario.name">
      <template #subtitle>
        <span class="one-line">{{ outline(scenario) }} ·</span>
        <span role="status" class="status" :class="{ bad: status.bad }">{{ status.text }}</span>
      </template>
      <el-button-group>
        <el-button :icon="RefreshLeft" :disabled="!editor.draft?.past.length" title="Ctrl+Z" @click="editor.undo"
          >Undo</el-button
        >
        <el-button :icon="RefreshRight" :disabled="!editor.draft?.future.length" title="Ctrl+Y" @click="editor.redo"
          >Redo</el-button
        >
      </el-button-group>
      <ActionMenu label="Actions for this scenario" :actions="actions" />
      <el-button type="primary" :icon="CaretRight" title="Ctrl+Enter" @click="perform('compare')"
        >Compare policies</el-button
      >
    </ScreenHeader>
    <AdviceList v-if="!editor.problems.length" @show="tab = tabOf($event)" />
    <el-tabs v-model="tab">
      <el-tab-pane v-for="({ label, view }, at) in TABS" :key="at" :name="at">
        <template #label>
          {{ label }}
          <el-tag v-if="errorsIn(at)" type="danger" size="small" round disable-transitions>{{
            countOf(errorsIn(at), 'error')
          }}</el-tag>
        </template>
        <component :is="view" v-if="tab === at" :key="editor.draft?.id" @show-plan="tab = tabOf('plan')" />
      </el-tab-pane>
    </el-tabs>
  </div>
</template>

<style scoped>
.status {
  margin-left: -4px;
  white-space: nowrap;
}
.bad {
  font-weight: 600;
  color: var(--el-color-danger);
}
.el-tabs {
  margin-top: -6px;
}
.el-tabs :deep(.el-tabs__content) {
  overflow: visible;
}
.el-tag {
  margin-left: 6px;
}
</style>
