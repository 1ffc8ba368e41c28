<script setup lang="ts">
import { Delete, Plus } from '@element-plus/icons-vue'
import { computed, watch } from 'vue'
import { LIMITS } from '../../src-main/contract/limits'
import type { RunRequest } from '../../src-main/contract/run'
import type { Scenario } from '../../src-main/contract/scenario'
import { valueAt, valueLabel, type ScenarioField } from '../../src-main/presentation/scenario/fields'
import { countOf, formatNumber } from '../../src-main/domain/format'
import { look } from '../charts/look'
import ChoiceField from '../controls/ChoiceField.vue'
import { localNumbers } from '../controls/locale-number'
import TextField from '../controls/TextField.vue'
import { useSession } from '../stores/session'
import { readValues, suggestDraft, variableFields, type AxisDraft } from './axis-values'
import { useSetup } from './setup'
import SetupFrame from './SetupFrame.vue'

const props = defineProps<{ scenario: Scenario }>()
const setup = useSetup()
const session = useSession()
const fields = computed(() => variableFields(session.about.policies, props.scenario.opening))
const fieldAt = (path: string): ScenarioField => fields.value.find((field) => field.path === path)!
const unused = computed(() => fields.value.filter(({ path }) => !setup.axes.some((axis) => axis.path === path)))

function draftFor(path: string): AxisDraft {
  return suggestDraft(fieldAt(path), valueAt(props.scenario, path), localNumbers)
}

function add(): void {
  setup.axes.push(draftFor(unused.value[0].path))
}
// Another scenario may lack a lot that was varied in the last.
watch(
  fields,
  () => {
    setup.axes = setup.axes.filter(({ path }) => fieldAt(path))
    if (!setup.axes.length) add()
  },
  { immediate: true },
)

function hint({ kind, none, path, round }: ScenarioField): string {
  const { period, error, distribution } = props.scenario.demand
  const relative = path === 'demand.error.value' && error.kind !== 'absolute'
  return [
    kind === 'share' && 'In percent.',
    kind === 'list' && 'Costs for 0, 1, 2 … batches, as in 0/5/8.',
    kind === 'lateness' && `“1 in 5 by 2” is one delivery in five, two ${period}s late. Join delays with +.`,
    round && `In ${period}s, or with a unit, as in 90 days.`,
    path === 'demand.tails' && distribution !== 'student' && 'It counts only for heavy-tailed demand.',
    relative && `As fractions: ${localNumbers.format(0.15)} is 15%.`,
    none && `“None” means ${none.toLowerCase()}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

const rows = computed(() =>
  setup.axes.map((draft) => {
    const field = fieldAt(draft.path)
    const { values, fault } = readValues(field, draft, localNumbers, props.scenario.demand.period)
    const read = values.map((value) => valueLabel(field.path, value, look.value.locale)).join(' | ')
    const choices = Object.fromEntries(
      fields.value
        .filter((each) => each === field || unused.value.includes(each))
        .map(({ path, label }) => [path, label]),
    )
    return { draft, field, values, fault, choices, help: `${countOf(values.length, 'value')}: ${read}. ${hint(field)}` }
  }),
)
const cells = computed(() => rows.value.reduce((count, { values }) => count * values.length, 1))
const summary = computed(() => {
  if (!cells.value) return 'Give values for each setting.'
  const count = countOf(cells.value, 'combination', look.value.locale)
  return cells.value > LIMITS.sweepCells
    ? `${count}: the limit is ${formatNumber(LIMITS.sweepCells, look.value.locale)}.`
    : count
})
const request = computed((): RunRequest | undefined => {
  if (!cells.value || cells.value > LIMITS.sweepCells) return undefined
  const axes = rows.value.map(({ field, values }) => ({ path: field.path, values }))
  return { kind: 'sweep', scenario: props.scenario, options: setup.options, axes }
})
</script>

<template>
  <SetupFrame
    title="Does the best policy change with the settings?"
    intro="The policies are compared afresh for every combination of these values. Put a semicolon between values."
    :request="request"
    :summary="summary"
    action="Run the sweep"
  >
    <div v-for="({ draft, field, fault, choices, help }, index) in rows" :key="index" class="axis">
      <ChoiceField
        :label="`Setting ${index + 1}`"
        :model-value="draft.path"
        :choices="choices"
        @update:model-value="setup.axes[index] = draftFor($event)"
      />
      <div v-if="field.kind === 'choice'">
        <span class="field-label">Values of {{ field.label.toLowerCase() }}</span>
        <el-checkbox-group v-model="draft.ticked" :aria-label="`Values of ${field.label.toLowerCase()}`">
          <el-checkbox v-for="choice in field.choices" :key="String(choice)" :value="choice">{{
            valueLabel(field.path, choice, look.locale)
          }}</el-checkbox>
        </el-checkbox-group>
        <p v-if="fault" class="field-error" role="alert">{{ fault }}</p>
      </div>
      <TextField
        v-else
        v-model="draft.text"
        :label="`Values of ${field.label.toLowerCase()}`"
        :help="help"
        :error="fault && `${fault} ${hint(field)}`"
      />
      <el-button
        :icon="Delete"
        text
        :disabled="rows.length === 1"
        :aria-label="`Do not vary ${field.label}`"
        @click="setup.axes.splice(index, 1)"
      />
    </div>
    <div><el-button :icon="Plus" :disabled="!unused.length" @click="add">Vary another setting</el-button></div>
  </SetupFrame>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: 220px minmax(0, 1fr) auto;
  gap: 12px;
}
.axis > .el-button {
  margin-top: 23px;
}
</style>
