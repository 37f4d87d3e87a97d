// Each anchor that the tutorial had leads to its place in the course, and any other address to the course's front page.

const link = document.getElementById(location.hash.slice(1)) ?? document.querySelector("a");
location.replace((link as HTMLAnchorElement).href);
