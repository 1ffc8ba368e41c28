import './no-eval'
import ElementPlus from 'element-plus'
import 'element-plus/dist/index.css'
import 'element-plus/theme-chalk/dark/css-vars.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import AppFrame from './frame/AppFrame.vue'
import { showProblem } from './frame/notices'
import './frame/theme.css'

const app = createApp(AppFrame).use(createPinia()).use(ElementPlus)
// A handler may simply let a call fail: the user is then told why.
app.config.errorHandler = showProblem
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  showProblem(event.reason)
})
app.mount('#app')
