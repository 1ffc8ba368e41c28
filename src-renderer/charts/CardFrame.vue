<script setup lang="ts">
defineProps<{ title: string; note?: string }>()
</script>

<template>
  <div class="view-card" role="group" :aria-label="title">
    <div class="heading">
      <div class="words">
        <h3>{{ title }}</h3>
        <p v-if="note">{{ note }}</p>
      </div>
      <div class="actions"><slot name="actions" /></div>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.view-card {
  display: flex;
  flex-direction: column;
  gap: 10px;
  min-width: 0;
  padding: 14px 16px;
  border: 1px solid var(--el-border-color-light);
  border-radius: 8px;
  background: var(--el-bg-color-overlay);
}
.heading {
  display: flex;
  gap: 12px;
  align-items: flex-start;
}
.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
h3 {
  margin: 0;
  font-size: 14px;
  font-weight: 600;
  color: var(--el-text-color-primary);
}
p {
  margin: 2px 0 0;
  font-size: 12px;
  line-height: 1.4;
  color: var(--el-text-color-regular);
}
.actions {
  display: flex;
  gap: 8px;
  align-items: center;
}
</style>
