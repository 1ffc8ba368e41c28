<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; title: string; text: string }>()
</script>

<template>
  <section class="panel stack empty">
    <el-icon :size="26" aria-hidden="true"><component :is="icon" /></el-icon>
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div class="row"><slot /></div>
  </section>
</template>

<style scoped>
.empty {
  gap: 10px;
  align-items: center;
  padding: 72px 24px;
  text-align: center;
}
.el-icon {
  box-sizing: content-box;
  padding: 14px;
  color: var(--el-color-primary);
  background: var(--el-color-primary-light-9);
  border-radius: 50%;
}
p {
  max-width: 520px;
  margin: 0 0 8px;
  overflow-wrap: anywhere;
}
</style>
