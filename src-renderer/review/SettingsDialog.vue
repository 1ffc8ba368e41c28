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
import { capitalise } from '../../src-main/domain/format'
import { STATED_DEFAULTS } from '../../src-main/domain/settings'
import { plainCopy } from '../bridge'
import { mistypedFields } from '../controls/mistyped'
import TextField from '../controls/TextField.vue'
import { useReview } from '../stores/review'
import { valuesOf } from './filter'
import SettingFields from './SettingFields.vue'

const props = defineProps<{ view: ReviewView; product?: string; inForce?: ItemSettings }>()
const emit = defineEmits<{ close: [] }>()
const review = useReview()

type Scope = Omit<ReviewSettings['edits'][number], 'settings'>
const section = ref<(typeof SECTIONS)[number]>(SECTIONS[0])
const namesIn = (wanted: string): SettingName[] => SETTING_NAMES.filter((name) => SETTINGS[name].section === wanted)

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

const settings = computed({
  get: () =>
    chosen.value === ALL
      ? draft.value.defaults
      : (draft.value.edits.find((edit) => keyOf(edit) === chosen.value)?.settings ?? {}),
  set(value) {
    if (chosen.value === ALL) return void (draft.value.defaults = value)
    const others = draft.value.edits.filter((edit) => keyOf(edit) !== chosen.value)
    draft.value.edits = Object.keys(value).length
      ? [...others, { ...scopes.get(chosen.value)!, settings: value }]
      : others
  },
})

async function apply(): Promise<void> {
  if (mistypedFields.size) throw inputError('A number is marked in red. Fix it, then apply the settings.')
  const { asOf } = props.view
  emit('close')
  await review.start(asOf, draft.value)
}
</script>

<template>
  <el-dialog
    :model-value="true"
    title="Settings"
    width="900"
    align-center
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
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
          />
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
        <el-button v-for="edit in draft.edits" :key="keyOf(edit)" link type="primary" @click="chosen = keyOf(edit)">{{
          keyOf(edit)
        }}</el-button>
      </div>
    </div>
    <template #footer>
      <el-button @click="emit('close')">Cancel</el-button>
      <el-button type="primary" @click="apply">Apply</el-button>
    </template>
  </el-dialog>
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
