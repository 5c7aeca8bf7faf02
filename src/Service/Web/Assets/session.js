// Holds a form back if the sign-in has lapsed, so that nothing typed is lost, and renews its anti-forgery token.
const signIn = document.currentScript.dataset.signIn;
document.addEventListener('submit', event => {
  const form = event.target;
  const token = form.elements.__RequestVerificationToken;
  if (!token) return;
  form.querySelector('.lapsed')?.remove();
  const hold = (...content) => {
    event.preventDefault();
    event.stopPropagation();
    const notice = Object.assign(document.createElement('p'), { className: 'notice error lapsed', role: 'alert' });
    notice.append(...content);
    form.append(notice);
    notice.scrollIntoView({ block: 'nearest' });
  };

  let session;
  try {
    // Synchronous, because whether the form goes must be settled within this event.
    const request = new XMLHttpRequest();
    request.open('GET', `${signIn}?handler=Session`, false);
    request.send();
    session = JSON.parse(request.responseText);
  } catch {
    hold('The service did not answer. What you typed is still here: try again shortly.');
    return;
  }

  token.value = session.token;
  if (!session.signedIn && new URL(form.getAttribute('action') ?? '', location).pathname !== signIn) {
    const link = Object.assign(document.createElement('a'), { href: signIn, target: '_blank', textContent: 'Sign in again in a new tab' });
    hold('Your sign-in has lapsed. What you typed is still here. ', link, ', then come back and send it.');
  }
}, true);
