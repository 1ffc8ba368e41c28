<script lang="ts">
import type { Grant } from '../../src-main/contract/grants'
import type { ImportOptions } from '../../src-main/contract/import'

export interface ChosenSpreadsheet {
  file: Grant
  options: ImportOptions
  product?: string
}
</script>

<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import type { Question } from '../../src-main/contract/import'
import { call } from '../bridge'
import ChoiceField from '../controls/ChoiceField.vue'
import TextField from '../controls/TextField.vue'
import { chooseSpreadsheet } from '../import/choose'
import { useAnswer } from './answer'

/** Chooses a spreadsheet and asks what is unclear about it; with `oneProduct`, also which of its products is meant. */
const props = defineProps<{ action: string; oneProduct?: boolean }>()
const chosen = defineModel<ChosenSpreadsheet>()

const { value: found } = useAnswer(
  () => chosen.value && JSON.stringify([chosen.value.file, chosen.value.options]),
  () => call('experiment.inspect', { file: chosen.value!.file, options: chosen.value!.options }),
)
/** A question stays once it is answered, so that the answer can be changed. */
const questions = ref<Question[]>([])
const sheets = ref<string[]>([])
watch(found, (reading) => {
  if (!reading) return
  const { question } = reading
  sheets.value = reading.sheets
  if (question && question.option !== 'sheet' && !questions.value.some(({ option }) => option === question.option)) {
    questions.value.push(question)
  }
})
const products = computed(() => (props.oneProduct ? (found.value?.products ?? []) : []).map(({ name }) => name))
const asChoices = (names: string[]): Record<string, string> => Object.fromEntries(names.map((name) => [name, name]))

async function choose(): Promise<void> {
  const file = await chooseSpreadsheet()
  if (!file) return
  questions.value = []
  sheets.value = []
  chosen.value = { file, options: {} }
}

function answer({ option, choices }: Pick<Question, 'option' | 'choices'>, text: string): void {
  const value = choices?.find((choice) => String(choice.value) === text)?.value ?? text
  const { file, options } = chosen.value!
  chosen.value = { file, options: { ...options, [option]: value === '' ? undefined : value } }
}
</script>

<template>
  <div class="row">
    <el-button @click="choose">{{ action }}</el-button>
    <span class="one-line muted">{{ chosen?.file.name }}</span>
  </div>
  <div v-if="chosen && (sheets.length > 1 || questions.length || products.length > 1)" class="fields">
    <ChoiceField
      v-if="sheets.length > 1"
      label="Sheet"
      :model-value="chosen.options.sheet ?? found?.sheet ?? ''"
      :choices="asChoices(sheets)"
      @update:model-value="answer({ option: 'sheet' }, $event)"
    />
    <template v-for="question in questions" :key="question.option">
      <ChoiceField
        v-if="question.choices"
        class="question"
        :label="question.text"
        :model-value="String(chosen.options[question.option] ?? '')"
        :choices="Object.fromEntries(question.choices.map(({ value, label }) => [value, label]))"
        @update:model-value="answer(question, $event)"
      />
      <TextField
        v-else
        class="question"
        type="date"
        :label="question.text"
        :model-value="String(chosen.options[question.option] ?? '')"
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
</template>

<style scoped>
.question {
  grid-column: span 2;
}
</style>
