// Suggests substances from the library as an id is typed. Choosing one sets "From" to the library.
for (const input of document.querySelectorAll('input[data-library]')) {
  const from = input.form.elements.from;
  let found = [];
  let setHere = false;
  const choose = () => {
    const typed = input.value.trim().toLowerCase();
    const known = found.some(entry => entry.name.toLowerCase() === typed || entry.cas === typed);
    if (known ? !from.value : setHere) {
      from.value = known ? 'library' : '';
      setHere = known;
    }
  };

  from.addEventListener('change', () => setHere = false);
  input.addEventListener('input', async () => {
    choose();
    const typed = input.value;
    const address = new URL(input.dataset.library, location);
    address.searchParams.set('q', typed);
    // The search is only an aid: if it fails, the form works as it does without it.
    const entries = await fetch(address).then(reply => reply.json()).catch(() => []);
    if (typed !== input.value) return;
    found = entries;
    input.list.replaceChildren(...found.map(entry => new Option(entry.cas, entry.name)));
    choose();
  });
}
