// Sends a form in the background, so that its file stays chosen between preview and recording, and shows the progress.
for (const form of document.querySelectorAll('form[data-upload]')) {
  const progress = form.querySelector('progress');
  const outcome = () => document.getElementById(form.dataset.upload);
  const say = text => {
    const notice = Object.assign(document.createElement('p'), { className: 'notice error', role: 'alert', textContent: text });
    outcome().prepend(notice);
  };

  // A preview of another file, or with other options, must not be recorded.
  form.addEventListener('change', event => outcome().contains(event.target) || outcome().replaceChildren());

  form.addEventListener('submit', event => {
    event.preventDefault();
    if (!progress.hidden) return;
    const request = new XMLHttpRequest();
    request.open('POST', form.action);
    request.responseType = 'document';
    request.upload.onprogress = sent => sent.loaded < sent.total ? progress.value = sent.loaded / sent.total : progress.removeAttribute('value');
    request.onloadend = () => progress.hidden = true;
    request.onerror = () => say('The service did not answer. Try again.');
    request.onload = () => {
      const fresh = request.response?.getElementById(form.dataset.upload);
      if (fresh) {
        outcome().replaceWith(fresh);
        fresh.focus();
      } else if (request.responseURL.includes('/sign-in')) {
        say('Your sign-in has lapsed. Sign in again in another tab, then send this again.');
      } else if (request.status === 200) {
        location.assign(request.responseURL);
      } else {
        say(`The service refused the file (${request.status}). Nothing was recorded.`);
      }
    };
    progress.hidden = false;
    request.send(new FormData(form, event.submitter));
  });
}
