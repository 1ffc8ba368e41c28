<script setup lang="ts">
import { computed, ref } from 'vue'

const SHOWN = 2
const props = defineProps<{ warnings: string[] }>()
const all = ref(false)
const shown = computed(() => (all.value ? props.warnings : props.warnings.slice(0, SHOWN)))
</script>

<template>
  <div v-if="warnings.length" class="warnings">
    <ul class="grow" aria-label="Warnings">
      <li v-for="warning in shown" :key="warning">{{ warning }}</li>
    </ul>
    <el-button v-if="warnings.length > SHOWN" size="small" :aria-expanded="all" @click="all = !all">
      {{ all ? 'Show fewer' : `Show ${warnings.length - SHOWN} more` }}
    </el-button>
  </div>
</template>

<style scoped>
.warnings {
  display: flex;
  gap: 12px;
  align-items: flex-start;
  padding: 7px 12px;
  font-size: 13px;
  background: color-mix(in srgb, #e69f00 14%, var(--el-bg-color));
  border-radius: 8px;
}
ul {
  padding-left: 18px;
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
