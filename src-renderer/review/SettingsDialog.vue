<script setup lang="ts">
import { computed, ref } from 'vue'
import { inputError } from '../../src-main/contract/problem'
import type { ReviewSettings } from '../../src-main/contract/review'
import type { ReviewView } from '../../src-main/contract/review-view'
import {
  SECTIONS,
  SETTING_NAMES,
  SETTINGS,
  type ItemSettings,
  type SettingName,
} from '../../src-main/contract/settings'
import { supplierKey, withAnswer } from '../../src-main/domain/answers'
import { capitalise } from '../../src-main/domain/format'
import { STATED_DEFAULTS } from '../../src-main/domain/settings'
import { plainCopy } from '../bridge'
import ChoiceField from '../controls/ChoiceField.vue'
import { mistypedFields } from '../controls/mistyped'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import FormDialog from '../frame/FormDialog.vue'
import { useReview } from '../stores/review'
import { valuesOf } from './filter'
import SettingFields from './SettingFields.vue'

const props = defineProps<{ view: ReviewView; product?: string; inForce?: ItemSettings }>()
const emit = defineEmits<{ close: [] }>()
const review = useReview()

type Edit = ReviewSettings['edits'][number]
type Scope = Pick<Edit, 'scope' | 'name'>
const section = ref<(typeof SECTIONS)[number]>(SECTIONS[0])

const draft = ref(plainCopy(props.view.settings))
const keyOf = ({ scope, name }: Scope): string => `${capitalise(scope)}: ${name}`
const scopes = new Map(
  [
    ...(['supplier', 'site', 'group'] as const).flatMap((scope) =>
      valuesOf(props.view.products, scope).map((name): Scope => ({ scope, name })),
    ),
    ...props.view.products.map(({ name }): Scope => ({ scope: 'product', name })),
    ...draft.value.edits.map(({ scope, name }) => ({ scope, name })),
  ].map((scope) => [keyOf(scope), scope]),
)
const ALL = 'All products'
const own = props.product === undefined ? ALL : keyOf({ scope: 'product', name: props.product })
const chosen = ref(own)
const choices = [ALL, ...scopes.keys()].map((value) => ({ value, label: value }))

const edit = computed(() => draft.value.edits.find((each) => keyOf(each) === chosen.value))
/** The row of the chosen product, if one is chosen. */
const row = computed(() => props.view.products.find(({ name }) => keyOf({ scope: 'product', name }) === chosen.value))

function change(values: Partial<Edit>): void {
  const changed = { ...scopes.get(chosen.value)!, settings: {}, ...edit.value, ...values }
  const others = draft.value.edits.filter((each) => each !== edit.value)
  draft.value.edits = Object.keys(changed.settings).length || changed.description ? [...others, changed] : others
}

const settings = computed({
  get: () => (chosen.value === ALL ? draft.value.defaults : (edit.value?.settings ?? {})),
  set: (value) => (chosen.value === ALL ? (draft.value.defaults = value) : change({ settings: value })),
})

const namesIn = (wanted: string): SettingName[] =>
  SETTING_NAMES.filter((name) => SETTINGS[name].section === wanted && (name !== 'bookedOrders' || row.value))

// Exchange rates and the choice of a supplier are answers about the item list, whether it asked for them or not.
const givenAnswers = props.view.mappings.find(({ kind }) => kind === 'items')?.options ?? {}
const answers = ref(plainCopy(givenAnswers))
const currencies = [...new Set(props.view.products.flatMap(({ currency }) => currency ?? []))].sort()

function answer(option: 'answers' | 'rates', key: string, value?: string | number | null): void {
  answers.value = withAnswer(answers.value, { option, key }, value || undefined)
}

async function apply(): Promise<void> {
  if (mistypedFields.size) throw inputError('A number is marked in red. Fix it, then apply the settings.')
  const { asOf, settings: before } = props.view
  const changesCosts = currencies.length > 0 && draft.value.currency !== before.currency
  emit('close')
  if (changesCosts || JSON.stringify(answers.value) !== JSON.stringify(givenAnswers))
    await review.reread('items', answers.value, draft.value)
  else await review.start(asOf, draft.value)
}
</script>

<template>
  <FormDialog title="Settings" :width="900" action="Apply" @submit="apply" @close="emit('close')">
    <div class="stack">
      <div>
        <label class="field-label" for="settings-scope">For</label>
        <el-select-v2 id="settings-scope" v-model="chosen" :options="choices" filterable />
        <p class="field-help">
          {{
            chosen === ALL
              ? 'These fill in wherever the item list gives nothing.'
              : 'These replace what the item list gives. An empty field leaves it as it is.'
          }}
          They hold in later reviews too.
        </p>
      </div>
      <el-tabs v-model="section" class="sections">
        <el-tab-pane v-for="each in SECTIONS" :key="each" :name="each" :label="each">
          <SettingFields
            :key="chosen"
            v-model="settings"
            :names="namesIn(each)"
            :fallback="chosen === ALL ? STATED_DEFAULTS : (chosen === own && inForce) || {}"
          >
            <ChoiceField
              v-if="each === 'Supply' && row?.suppliers"
              label="Supplier"
              help="Its terms in the item list are used."
              :choices="{ '': 'As the files say', ...Object.fromEntries(row.suppliers.map((name) => [name, name])) }"
              :model-value="answers.answers?.[supplierKey(row.item)] ?? ''"
              @update:model-value="answer('answers', supplierKey(row.item), $event)"
            />
            <template v-if="each === 'Costs'">
              <NumberField
                v-for="code in currencies"
                :key="code"
                :label="`Exchange rate of ${code}`"
                :help="`What one ${code} is worth in the review's currency, for all products.`"
                :model-value="answers.rates?.[code] ?? null"
                :min="0.000001"
                :max="1e9"
                optional
                @update:model-value="answer('rates', code, $event)"
              />
            </template>
            <TextField
              v-if="each === 'Status' && row"
              label="Description"
              help="It is shown in lists and orders, and can be searched."
              :placeholder="row.description"
              :model-value="edit?.description ?? ''"
              @update:model-value="change({ description: $event.slice(0, 500) || undefined })"
            />
          </SettingFields>
        </el-tab-pane>
      </el-tabs>
      <div v-if="chosen === ALL" class="row general">
        <TextField
          label="Currency"
          :model-value="draft.currency ?? ''"
          placeholder="EUR"
          @update:model-value="draft.currency = $event.slice(0, 20)"
        />
        <el-checkbox v-model="draft.correctBias">Correct the forecasts that have proved biased</el-checkbox>
      </div>
      <div v-if="draft.edits.length" class="row edits">
        <span class="muted">With settings of their own:</span>
        <el-button v-for="key in draft.edits.map(keyOf)" :key="key" link type="primary" @click="chosen = key">{{
          key
        }}</el-button>
      </div>
    </div>
  </FormDialog>
</template>

<style scoped>
.sections {
  min-height: 300px;
}
.general {
  gap: 16px;
  align-items: flex-end;
}
.edits {
  flex-wrap: wrap;
  max-height: 72px;
  overflow: auto;
  font-size: 13px;
}
</style>
