import {createRoot} from 'react-dom/client'
import {docArgs, headings, html} from './page.emdd'
import Page from './page.emdd?jsx'

document.title = `${docArgs.title}: ${headings.length} headings`
document.querySelector('main').innerHTML = html
createRoot(document.querySelector('aside')).render(<Page components={{b: 'strong'}} />)
