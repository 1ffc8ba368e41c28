<script setup lang="ts">
import { RefreshRight, Warning } from '@element-plus/icons-vue'
import { computed, ref } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import type { ResultEntry } from '../../src-main/contract/project'
import type { Scenario } from '../../src-main/contract/scenario'
import { formatShare } from '../../src-main/domain/format'
import { call } from '../bridge'
import ActionMenu, { type Action } from '../frame/ActionMenu.vue'
import EmptyState from '../frame/EmptyState.vue'
import { askName, showDeleted, showOffer } from '../frame/notices'
import ScreenHeader from '../frame/ScreenHeader.vue'
import { groundsOf, RUN_VIEWS } from '../../src-main/presentation/run-kinds'
import { locale } from '../locale'
import ResultView from '../results/ResultView.vue'
import SideBySide from '../results/SideBySide.vue'
import { useEditor } from '../stores/editor'
import { useProject } from '../stores/project'
import { useRunSettings } from '../stores/run-settings'
import { useRuns } from '../stores/runs'
import { useSession } from '../stores/session'
import ResultPicker from './ResultPicker.vue'
import { useSavedResult } from './saved-result'

const props = defineProps<{ entry: ResultEntry }>()
const [session, project, editor, runs] = [useSession(), useProject(), useEditor(), useRuns()]
const settings = useRunSettings()

const outcome = useSavedResult(() => props.entry.id)
const result = computed(() => (outcome.value?.ok ? outcome.value.value : undefined))
const otherId = ref<string>()
const otherOutcome = useSavedResult(() => otherId.value)
const other = computed(() => (otherOutcome.value?.ok ? otherOutcome.value.value : undefined))
const failure = computed(() => [outcome.value, otherOutcome.value].find((each) => each?.ok === false)?.problem)
const comparable = computed(() =>
  project.results.filter(({ id, kind }) => kind === 'comparison' && id !== props.entry.id),
)
const hasScenario = computed(() => project.scenarios.some(({ id }) => id === props.entry.scenarioId))

async function compareAgain(): Promise<void> {
  session.go({ scenarioId: props.entry.scenarioId })
  await (props.entry.kind === 'comparison' ? settings.compare() : session.go({ screen: 'experiments' }))
}

function setFloor(minFillRate: number): void {
  if (!hasScenario.value) throw inputError('This result’s scenario is not in the project. Restore it from the ⋯ menu.')
  session.go({ scenarioId: props.entry.scenarioId })
  editor.edit((scenario) => (scenario.minFillRate = minFillRate))
  showOffer(`The fill-rate target is now ${formatShare(minFillRate, locale)}.`, 'Compare with it', compareAgain)
}

const addScenario = (scenario: Scenario): Promise<void> => project.addScenarios([scenario])

async function rename(): Promise<void> {
  const name = await askName('Rename result', 'Rename', project.titleOf(props.entry))
  if (name) await call('result.rename', { id: props.entry.id, name })
}

const actions = computed<Action[]>(() => [
  { label: 'Rename…', act: rename },
  {
    label: 'Restore its scenario as a copy',
    // A backtest's scenario holds shared settings, and no forecast.
    disabled: !result.value || result.value.kind === 'backtest',
    act: () => addScenario({ ...result.value!.scenario, name: `${props.entry.scenarioName.slice(0, 480)} (restored)` }),
  },
  {
    label: 'Delete result',
    divided: true,
    act: async () => showDeleted('the result', await call('result.delete', { id: props.entry.id })),
  },
])
</script>

<template>
  <div class="stack">
    <ScreenHeader :title="project.titleOf(entry)">
      <template #subtitle>
        <span class="one-line">
          {{ RUN_VIEWS[entry.kind].label }}
          <template v-if="result">
            · {{ groundsOf(result, locale) }} · seed {{ result.options.seed }} · Shelfwise
            {{ result.appVersion }}
          </template>
        </span>
      </template>
      <ResultPicker
        :model-value="entry.id"
        label="Saved result"
        :results="project.results"
        @update:model-value="runs.showResult($event!)"
      />
      <ResultPicker
        v-if="entry.kind === 'comparison' && comparable.length"
        v-model="otherId"
        label="Side by side with…"
        :results="comparable"
        clearable
      />
      <el-button
        :icon="RefreshRight"
        title="With this result’s own scenario, seed and settings"
        @click="runs.repeat(entry.id)"
      >
        Rerun
      </el-button>
      <ActionMenu label="Actions for this result" :actions="actions" />
    </ScreenHeader>
    <el-alert v-if="project.isOutOfDate(entry)" type="warning" show-icon :closable="false" class="with-actions">
      <template #title>
        <span class="grow"><strong>Out of date.</strong> The scenario has changed since this result was made.</span>
        <el-button size="small" @click="compareAgain">
          {{ entry.kind === 'comparison' ? 'Compare with the changes' : 'Go to experiments' }}
        </el-button>
      </template>
    </el-alert>
    <EmptyState v-if="failure" :icon="Warning" title="This result cannot be opened" :text="failure.message" />
    <SideBySide
      v-else-if="result?.kind === 'comparison' && other?.kind === 'comparison'"
      :left="result"
      :right="other"
    />
    <ResultView
      v-else-if="result"
      :result="result"
      :result-id="entry.id"
      @set-floor="setFloor"
      @open-scenario="addScenario"
    />
    <div v-else class="panel"><el-skeleton :rows="8" /></div>
  </div>
</template>
