<script lang="ts">
import type { Grant } from '../../src-main/contract/grants'
import type { ImportKind, ImportOptions } from '../../src-main/contract/import'

export interface ChosenSpreadsheet {
  file: Grant
  options: ImportOptions
  product?: string
}
</script>

<script setup lang="ts">
import { Close } from '@element-plus/icons-vue'
import { computed, ref, watch } from 'vue'
import type { Question } from '../../src-main/contract/import'
import { withAnswer } from '../../src-main/domain/answers'
import { call } from '../bridge'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { chooseSpreadsheet } from '../import/choose'
import { useAnswer } from './answer'

/** Chooses a spreadsheet and asks what is unclear about it; with `oneProduct`, also which of its products is meant. */
const props = defineProps<{
  action: string
  kind?: ImportKind
  hint?: string
  oneProduct?: boolean
  removable?: boolean
}>()
const chosen = defineModel<ChosenSpreadsheet>()

const { value: found } = useAnswer(
  () =>
    chosen.value && JSON.stringify({ file: chosen.value.file, options: { kind: props.kind, ...chosen.value.options } }),
  (question) => call('experiment.inspect', JSON.parse(question)),
)
/** A question stays once it is answered, so that the answer can be changed. */
const questions = ref<Question[]>([])
const sheets = ref<string[]>([])
const idOf = ({ option, key }: Question): string => `${option} ${key}`
watch(found, (reading) => {
  if (!reading) return
  const { question } = reading
  sheets.value = reading.sheets
  if (question && question.option !== 'sheet' && !questions.value.some((asked) => idOf(asked) === idOf(question))) {
    questions.value.push(question)
  }
})
watch(
  () => chosen.value?.file.id,
  () => ([questions.value, sheets.value] = [[], []]),
)
const products = computed(() => (props.oneProduct ? (found.value?.products ?? []) : []).map(({ name }) => name))
const asChoices = (names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, name]))

async function choose(): Promise<void> {
  const file = await chooseSpreadsheet()
  if (file) chosen.value = { file, options: {} }
}

function answerTo({ option, key }: Question): string | number | undefined {
  const given = chosen.value?.options[option]
  return (key === undefined ? given : (given as Record<string, unknown> | undefined)?.[key]) as
    string | number | undefined
}

function answer(
  question: Pick<Question, 'option' | 'key' | 'choices'>,
  given: string | number | null | undefined,
): void {
  const value = question.choices?.find((choice) => String(choice.value) === given)?.value ?? (given || undefined)
  const { file, options } = chosen.value!
  chosen.value = { file, options: withAnswer(options, question, value) }
}
</script>

<template>
  <div class="stack">
    <div class="row">
      <el-button class="choose" @click="choose">{{ action }}</el-button>
      <span class="one-line" :class="{ muted: !chosen }">{{ chosen?.file.name ?? hint }}</span>
      <el-button
        v-if="chosen && removable"
        :icon="Close"
        text
        size="small"
        :aria-label="`Remove ${chosen.file.name}`"
        @click="chosen = undefined"
      />
      <slot />
    </div>
    <div v-if="chosen && (sheets.length > 1 || questions.length || products.length > 1)" class="fields">
      <ChoiceField
        v-if="sheets.length > 1"
        label="Sheet"
        :model-value="chosen.options.sheet ?? found?.sheet ?? ''"
        :choices="asChoices(sheets)"
        @update:model-value="answer({ option: 'sheet' }, $event)"
      />
      <template v-for="question in questions" :key="idOf(question)">
        <ChoiceField
          v-if="question.choices"
          class="question"
          :label="question.text"
          :model-value="String(answerTo(question) ?? '')"
          :choices="Object.fromEntries(question.choices.map(({ value, label }) => [value, label]))"
          @update:model-value="answer(question, $event)"
        />
        <NumberField
          v-else-if="question.option === 'factors'"
          class="question"
          :label="question.text"
          optional
          :min="0"
          :max="1e9"
          :model-value="Number(answerTo(question)) || null"
          @update:model-value="answer(question, $event)"
        />
        <TextField
          v-else
          class="question"
          type="date"
          :label="question.text"
          :model-value="String(answerTo(question) ?? '')"
          @update:model-value="answer(question, $event)"
        />
      </template>
      <ChoiceField
        v-if="products.length > 1"
        label="Product"
        :model-value="chosen.product ?? ''"
        :choices="asChoices(products)"
        @update:model-value="chosen = { ...chosen, product: $event }"
      />
    </div>
  </div>
</template>

<style scoped>
.question {
  grid-column: span 2;
}
</style>
