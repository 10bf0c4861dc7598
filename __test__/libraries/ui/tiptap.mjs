import { Editor, generateHTML, generateJSON } from '@tiptap/core';
import StarterKit from '@tiptap/starter-kit';

const PASTED = `<p style="font-weight: 700">Bold by <span style="font-style: italic">style</span></p>
  <ol start=3><li><a href="https://example.com/">Link</a></ol><pre><code>a &lt; b</code></pre>`;

export default async function scenario() {
  const extensions = [StarterKit.configure({ trailingNode: false })];
  const element = document.body.appendChild(document.createElement('div'));
  const content = '<h2>Tides</h2><p>Low water</p>';
  const editor = new Editor({ element, extensions, content });
  const press = (key, modifiers) =>
    editor.view.dom.dispatchEvent(new KeyboardEvent('keydown', { key, ...modifiers }));

  editor.commands.setTextSelection({ from: 8, to: 11 });
  press('b', { ctrlKey: true });
  // The editor reads typing back from the DOM, through a MutationObserver.
  const updated = new Promise((resolve) => editor.once('update', resolve));
  element.querySelector('strong').firstChild.data = 'High';
  await updated;
  editor.commands.insertContentAt(editor.state.doc.content.size - 1, ' at six');
  editor.chain().splitBlock().insertContent('Bring rope').run();
  const text = editor.getText();
  editor.commands.toggleBulletList();
  const result = {
    text,
    html: editor.getHTML(),
    view: element.innerHTML,
    undone: editor.commands.undo() && editor.getHTML(),
    pasted: generateHTML(generateJSON(PASTED, extensions), extensions),
  };
  editor.destroy();
  return result;
}
