<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <div class="section-bar">
    <h2>{{ title }}</h2>
    <slot />
  </div>
</template>

<style scoped>
.section-bar {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 18px;
  align-items: center;
  margin: 10px 2px -4px;
}
.section-bar:first-child {
  margin-top: 1px;
}
h2 {
  margin-right: auto;
  font-size: 16px;
}
.section-bar :deep(.field) {
  display: flex;
  gap: 8px;
  align-items: center;
}
.section-bar :deep(.field-label) {
  margin: 0;
  white-space: nowrap;
}
.section-bar :deep(.el-select) {
  width: 210px;
}
</style>
