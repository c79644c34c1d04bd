import {Emdd} from 'emdd/react'
import {useEffect, useState} from 'react'
import {createRoot} from 'react-dom/client'
import answer from './answer.md?raw'

/** The answer places it with `@Order(rows={…} most={5});`. */
function Order({rows, most}) {
  const [basket, setBasket] = useState([])

  return (
    <fieldset aria-label="Order">
      {rows.map(({fruit}) => (
        <button
          key={fruit}
          type="button"
          disabled={basket.length >= most}
          onClick={() => setBasket([...basket, fruit])}
        >
          Add {fruit}
        </button>
      ))}
      <output>{basket.length} in your basket</output>
    </fieldset>
  )
}

function Chat() {
  // This stands in for a language model, and gives a few more characters each time.
  const [length, setLength] = useState(0)
  const streaming = length < answer.length

  useEffect(() => {
    const timer = streaming && setTimeout(setLength, 25, length + 5)
    return () => clearTimeout(timer)
  }, [streaming, length])

  return (
    <>
      <p className="question">What can I order this week?</p>
      <article aria-busy={streaming}>
        <Emdd
          source={answer.slice(0, length)}
          streaming={streaming}
          variables={{user: {name: 'Ann', isMember: true}}}
          components={{Order}}
          imageHosts={[]}
          linkHosts={['orchard.example']}
        />
      </article>
    </>
  )
}

createRoot(document.querySelector('main')).render(<Chat />)
