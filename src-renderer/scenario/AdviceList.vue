<script setup lang="ts">
import { computed } from 'vue'
import { adviseOn } from '../../src-main/domain/advice'
import { useScenarioForm } from './form'
import { remediesFor } from './remedies'

const emit = defineEmits<{ show: [field: string] }>()
const { scenario, edit } = useScenarioForm()

const advice = computed(() =>
  adviseOn(scenario.value).map(({ field, message }, at, all) => {
    const isFirstOnField = all.findIndex((other) => other.field === field) === at
    return { field, message, remedies: isFirstOnField ? remediesFor(scenario.value, field) : [] }
  }),
)
</script>

<template>
  <el-alert
    v-for="{ field, message, remedies } in advice"
    :key="message"
    type="warning"
    show-icon
    :closable="false"
    class="with-actions"
  >
    <template #title>
      <span class="grow">{{ message }}</span>
      <el-button v-for="{ label, apply } in remedies" :key="label" size="small" @click="edit(apply)">{{
        label
      }}</el-button>
      <el-button size="small" @click="emit('show', field)">Edit</el-button>
    </template>
  </el-alert>
</template>
