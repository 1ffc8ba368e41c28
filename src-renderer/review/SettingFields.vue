<script setup lang="ts">
import { reactive } from 'vue'
import type { Duration, SettingName, Settings, TimeUnit } from '../../src-main/contract/settings'
import { capitalise } from '../../src-main/domain/format'
import { SETTING_LABELS, settingText } from '../../src-main/domain/settings'
import NumberField from '../controls/NumberField.vue'

/** `fallback` is what holds where a field is left empty. */
const props = defineProps<{ names: SettingName[]; fallback: Settings; notes?: Partial<Record<SettingName, string>> }>()
const settings = defineModel<Settings>({ required: true })

const TIMES: SettingName[] = ['leadTime', 'shelfLife', 'orderInterval', 'minRemainingLife']
const SHARES: SettingName[] = ['holdingRate', 'fillRate']
const UNITS: TimeUnit[] = ['day', 'week', 'month', 'year']
const chosenUnits = reactive<Partial<Record<SettingName, TimeUnit>>>({})

const unitOf = (name: SettingName): TimeUnit =>
  (settings.value[name] as Duration | undefined)?.unit ?? chosenUnits[name] ?? 'month'
const labelOf = (name: SettingName): string =>
  name === 'holdingRate' ? 'Holding, a year' : capitalise(SETTING_LABELS[name])
const hintOf = (name: SettingName): string => settingText(props.fallback, name).replace(' of the unit cost a year', '')

function numberOf(name: SettingName): number | null {
  const value = settings.value[name] ?? null
  return typeof value === 'object' ? (value?.value ?? null) : value
}

function set(name: SettingName, value: number | null, unit = unitOf(name)): void {
  const others = Object.entries(settings.value).filter(([key]) => key !== name)
  const own = value === null ? [] : [[name, TIMES.includes(name) ? { value, unit } : value]]
  chosenUnits[name] = unit
  settings.value = Object.fromEntries([...others, ...own])
}
</script>

<template>
  <div class="fields">
    <div v-for="name in names" :key="name" class="row setting">
      <NumberField
        class="grow"
        :label="labelOf(name)"
        :model-value="numberOf(name)"
        :placeholder="hintOf(name)"
        :help="notes?.[name]"
        :percent="SHARES.includes(name)"
        :min="name === 'multiple' ? 0.001 : 0"
        :max="name === 'fillRate' ? 1 : TIMES.includes(name) ? 10000 : 1e12"
        optional
        @update:model-value="set(name, $event ?? null)"
      />
      <el-select
        v-if="TIMES.includes(name)"
        :model-value="unitOf(name)"
        :aria-label="`Unit of the ${SETTING_LABELS[name]}`"
        @update:model-value="set(name, numberOf(name), $event)"
      >
        <el-option v-for="unit in UNITS" :key="unit" :value="unit" :label="`${unit}s`" />
      </el-select>
    </div>
  </div>
</template>

<style scoped>
.fields {
  gap: 10px 16px;
}
.setting {
  gap: 4px;
  align-items: flex-start;
}
.setting :deep(.field-label),
.setting :deep(.field-help) {
  white-space: nowrap;
}
.el-select {
  flex: none;
  width: 96px;
  margin-top: 23px;
}
</style>
