<script setup lang="ts">
import { computed, ref } from 'vue'
import type { PolicyInfo, SettingInfo, PolicySettings } from '../../src-main/contract/policy'
import { countOf } from '../../src-main/domain/format'
import PolicyMark from '../charts/PolicyMark.vue'
import ChoiceField from '../controls/ChoiceField.vue'
import NumberField from '../controls/NumberField.vue'
import { formatMoment } from '../frame/wording'
import { locale } from '../locale'
import { useRunSettings } from '../stores/run-settings'
import { useSession } from '../stores/session'

/** `chosen` lists the policies to compare, once they are known. */
const props = defineProps<{ info: PolicyInfo; chosen?: string[] }>()
const [session, run] = [useSession(), useRunSettings()]

const values = computed((): PolicySettings => run.options.settings[props.info.policy] ?? {})
const fixedCount = computed(() => Object.keys(values.value).length)
const expanded = ref(false)
const ticked = computed(() => props.chosen?.includes(props.info.policy) ?? false)
const saved = computed(() => run.reusable.filter(({ policy }) => policy === props.info.policy))
const savedChoices = computed((): Record<string, string> => {
  const named = saved.value.map(({ id, createdAt, steps }) => [
    id,
    `Reuse ${formatMoment(createdAt)}, ${countOf(steps, 'step', locale)}`,
  ])
  return { '': 'Train afresh', ...Object.fromEntries(named) }
})

const choicesOf = ({ choices = [] }: SettingInfo): Record<string, string> => ({
  '': 'Automatic',
  ...Object.fromEntries(choices.map((choice) => [choice, choice])),
})

function toggle(): Promise<void> {
  const { policy: own } = props.info
  const wanted = (policy: string): boolean => (policy === own ? !ticked.value : props.chosen!.includes(policy))
  return run.change((options) => (options.policies = session.about.policies.map(({ policy }) => policy).filter(wanted)))
}

function fix(key: string, value: string | number | null | undefined): Promise<void> {
  return run.change(({ settings }) => {
    const own = (settings[props.info.policy] ??= {})
    if (value === null || value === undefined || value === '') delete own[key]
    else own[key] = value
    if (!Object.keys(own).length) delete settings[props.info.policy]
  })
}
</script>

<template>
  <div class="stack policy" role="group" :aria-label="info.label">
    <div class="row">
      <el-checkbox :model-value="ticked" :disabled="!chosen || (ticked && chosen.length === 1)" @change="toggle">
        <span class="visually-hidden">Compare {{ info.label }}</span>
      </el-checkbox>
      <PolicyMark :policy="info" />
      <div class="grow">
        <h3>{{ info.label }}</h3>
        <p class="field-help">{{ info.explanation }}</p>
      </div>
      <el-tag v-if="fixedCount" disable-transitions>{{ fixedCount }} fixed</el-tag>
      <el-button v-if="info.settings.length" size="small" :aria-expanded="expanded" @click="expanded = !expanded"
        >Settings</el-button
      >
    </div>
    <ChoiceField
      v-if="saved.length"
      v-model="run.trainedId"
      class="saved"
      label="Saved training"
      :choices="savedChoices"
    />
    <div v-if="expanded" class="fields">
      <template v-for="setting in info.settings" :key="setting.key">
        <ChoiceField
          v-if="setting.choices"
          :model-value="String(values[setting.key] ?? '')"
          :label="setting.label"
          :help="setting.help"
          :choices="choicesOf(setting)"
          @update:model-value="fix(setting.key, $event)"
        />
        <NumberField
          v-else
          :model-value="Number.isFinite(values[setting.key]) ? Number(values[setting.key]) : null"
          :label="setting.label"
          :help="setting.help"
          :min="setting.min"
          :max="setting.max"
          :whole="setting.whole"
          optional
          placeholder="Automatic"
          @update:model-value="fix(setting.key, $event)"
        />
      </template>
    </div>
  </div>
</template>

<style scoped>
.policy {
  gap: 10px;
  padding: 10px 0;
  border-top: 1px solid var(--el-border-color-lighter);
}
.row {
  gap: 12px;
}
.field-help {
  margin-top: 0;
}
.saved,
.fields {
  margin-left: 64px;
}
.saved {
  max-width: 420px;
}
</style>
