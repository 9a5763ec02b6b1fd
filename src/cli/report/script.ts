/** Filters the findings, and unfolds what a link points at. The page can be read without it. */
export const SCRIPT = `
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.closest('[hidden]')) filter((input.value = ''));
  for (let at = target; at; at = at.parentElement) if (at.tagName === 'DETAILS') at.open = true;
  return target;
}

const input = document.querySelector('.filter input');
const groups = all('#findings details').map((node) => ({ node, wasOpen: node.open }));
const findings = all('.finding').map((node) => {
  const rule = node.closest('.rule').querySelector('code');
  const parts = [rule, node.closest('.file').querySelector('.path'), node.querySelector('p')];
  return { node, text: parts.map((part) => part.textContent).join(' ').toLowerCase() };
});

function filter(query) {
  const words = query.toLowerCase().split(' ').filter(Boolean);
  const isOn = words.length > 0;
  const visibleIn = (root) => all('.finding:not([hidden])', root).length;
  for (const { node, text } of findings) node.hidden = !words.every((word) => text.includes(word));
  const total = visibleIn(document);
  for (const { node, wasOpen } of groups) {
    const count = visibleIn(node);
    node.hidden = count === 0;
    node.open = isOn ? total <= 100 || node.matches('.rule') : wasOpen;
    node.querySelector('.count').textContent = count;
  }
  for (const section of all('.principle')) section.hidden = isOn && visibleIn(section) === 0;
  document.querySelector('.filter output').textContent = isOn ? total + ' of ' + findings.length : '';
}

input.parentElement.hidden = findings.length === 0;
input.addEventListener('input', () => filter(input.value));
document.addEventListener('click', ({ target }) => {
  const link = target.closest('a');
  if (link) reveal(link.getAttribute('href'));
});
reveal(location.hash)?.scrollIntoView();
`;
