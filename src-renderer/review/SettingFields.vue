<script setup lang="ts">
import type { Duration, SettingName, ItemSettings } from '../../src-main/contract/settings'
import { capitalise } from '../../src-main/domain/format'
import { SETTING_LABELS, settingText } from '../../src-main/domain/settings'
import NumberField from '../controls/NumberField.vue'
import TimeField from '../import/TimeField.vue'

/** `fallback` is what holds where a field is left empty. */
const props = defineProps<{
  names: SettingName[]
  fallback: ItemSettings
  notes?: Partial<Record<SettingName, string>>
}>()
const settings = defineModel<ItemSettings>({ required: true })

const TIMES: SettingName[] = ['leadTime', 'shelfLife', 'orderInterval']
const SHARES: SettingName[] = ['holdingRate', 'fillRate']

const wordsOf = (name: SettingName): { label: string; placeholder: string; help?: string } => ({
  label: name === 'holdingRate' ? 'Holding cost a year' : capitalise(SETTING_LABELS[name]),
  placeholder: settingText(props.fallback, name).replace(' a year', ''),
  help: props.notes?.[name],
})

function set(name: SettingName, value?: Duration | number | null): void {
  const others = Object.entries(settings.value).filter(([key]) => key !== name)
  settings.value = Object.fromEntries(value == null ? others : [...others, [name, value]])
}
</script>

<template>
  <div class="fields settings">
    <template v-for="name in names" :key="name">
      <TimeField
        v-if="TIMES.includes(name)"
        v-bind="wordsOf(name)"
        :min="name === 'leadTime' ? 0 : 0.01"
        :model-value="(settings[name] as Duration) ?? undefined"
        @update:model-value="set(name, $event)"
      />
      <NumberField
        v-else
        v-bind="wordsOf(name)"
        :model-value="(settings[name] as number) ?? null"
        :percent="SHARES.includes(name)"
        :min="name === 'multiple' ? 0.001 : 0"
        :max="name === 'fillRate' ? 1 : 1e12"
        optional
        @update:model-value="set(name, $event)"
      />
    </template>
  </div>
</template>

<style scoped>
.settings {
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: 10px 16px;
}
</style>
